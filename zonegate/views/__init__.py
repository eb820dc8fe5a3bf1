"""The views of a zone, behind the one interface that cases ask through."""
