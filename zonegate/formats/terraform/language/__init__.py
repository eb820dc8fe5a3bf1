"""Terraform's language, as far as it can be evaluated without a provider. It knows no DNS."""

ENDINGS = (".tf", ".tofu", ".tf.json", ".tofu.json")
