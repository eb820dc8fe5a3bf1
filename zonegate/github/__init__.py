"""What GitHub Actions gives a step, and what a step gives back."""
