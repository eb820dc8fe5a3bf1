"""What providers compute for other resources than zones and records, where the files tell it."""

from collections.abc import Callable

from zonegate.formats.terraform.language.functions import Functions
from zonegate.formats.terraform.language.values import Unknown, Value, distinct, first_unknown
from zonegate.formats.terraform.resources import Resource


def _content(resource: Resource, functions: Functions) -> Value:
    return functions.call("file", [resource.one("filename")]) if resource.is_data_source else None


def _validations(certificate: Resource, _: Functions) -> Value:
    domains = [*certificate.all("domain_name"), *certificate.all("subject_alternative_names")]
    if not domains or first_unknown(domains):
        return None
    origin = f"{certificate.address}.domain_validation_options"
    return [
        {
            "domain_name": domain,
            "resource_record_name": Unknown(origin, True, "_", f".{str(domain).lstrip('*.')}."),
            "resource_record_type": "CNAME",
            "resource_record_value": Unknown(origin, True),
        }
        for domain in distinct(domains)
    ]


EXPORTS: dict[tuple[str, str], Callable[[Resource, Functions], Value]] = {
    ("aws_acm_certificate", "domain_validation_options"): _validations,
    ("local_file", "content"): _content,
}
