"""What the cases on MX and SPF records share."""

from zonegate.model.names import Name, is_within, labels


def is_mail_domain(name: Name) -> bool:
    """The root, top-level domains and names under arpa are not meant for mail addresses."""
    return len(labels(name)) > 1 and not is_within(name, "arpa")
