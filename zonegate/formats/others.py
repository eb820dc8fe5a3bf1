"""Formats that no reader knows. Their files are recognised, so that none passes unmentioned."""

import re

_SIGNS = {
    "tinydns": (r"(^|/)data$|\.(data|tinydns)$", r"(?m)^[.Z&+=@][\w*-]+\.[\w.-]+:[\w.]*(:|$)"),
    "Cloud DNS's YAML": (r"\.ya?ml$", r"(?m)^kind: dns#resourceRecordSet"),
    "CloudFormation": (
        r"\.(ya?ml|json|template)$",
        r"""Type["']?: *["']?AWS::Route53::RecordSet""",
    ),
}


def unread_format(path: str, text: str) -> str | None:
    for name, (of_path, of_text) in _SIGNS.items():
        if re.search(of_path, path) and re.search(of_text, text):
            return name
    return None
