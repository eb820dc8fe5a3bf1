provider "aws" {
  region                      = "us-east-1"
  access_key                  = "mock"
  secret_key                  = "mock"
  skip_credentials_validation = true
  skip_metadata_api_check     = true
  skip_requesting_account_id  = true
}

provider "google" {
  project      = "example"
  access_token = "mock"
}

variable "domain" { type = string }
variable "aliases" { type = map(string) }
variable "password" {
  default   = "correct-horse-battery"
  sensitive = true
}

resource "aws_route53_zone" "all" {
  for_each = toset([var.domain, "example.com"])
  name     = "${each.key}."
}

resource "aws_route53_zone" "inside" {
  name = var.domain
  vpc { vpc_id = "vpc-1" }
}

locals {
  zone = aws_route53_zone.all[var.domain]
}

module "mail" {
  source   = "./mail"
  for_each = aws_route53_zone.all
  zone     = each.value
  senders  = each.key == var.domain ? ["151.101.1.9"] : []
}

resource "aws_route53_record" "host" {
  for_each = jsondecode(file("${path.module}/data/hosts.json"))
  zone_id  = local.zone.zone_id
  name     = each.key
  type     = "A"
  ttl      = try(each.value.ttl, 3600)
  records  = each.value.addresses
}

resource "aws_route53_record" "alias" {
  for_each = var.aliases
  zone_id  = local.zone.zone_id
  name     = "${each.key}.${local.zone.name}"
  type     = "CNAME"
  ttl      = 300
  records  = ["${each.value}.${local.zone.name}"]
}

resource "aws_route53_record" "top" {
  zone_id = local.zone.zone_id
  name    = var.domain
  type    = "A"
  dynamic "alias" {
    for_each = ["web1"]
    content {
      name                   = "${alias.value}.${var.domain}"
      zone_id                = local.zone.zone_id
      evaluate_target_health = false
    }
  }
}

resource "aws_route53_record" "weighted" {
  count          = 2
  zone_id        = local.zone.zone_id
  name           = "cdn"
  type           = "CNAME"
  ttl            = 60
  set_identifier = "side${count.index}"
  records        = ["cdn${count.index}.example.net"]
  weighted_routing_policy { weight = 50 }
}

resource "aws_route53_record" "long" {
  zone_id = local.zone.zone_id
  name    = "long"
  type    = "TXT"
  ttl     = 300
  records = [join("\"\"", regexall(".{1,255}", format("%0300d", 1)))]
}

resource "aws_eip" "gate" {}

resource "aws_route53_record" "gate" {
  zone_id = aws_route53_zone.inside.zone_id
  name    = "gate"
  type    = "A"
  ttl     = 300
  records = [aws_eip.gate.private_ip]
}

resource "aws_acm_certificate" "shop" {
  domain_name       = "shop.${var.domain}"
  validation_method = "DNS"
}

resource "aws_route53_record" "validation" {
  for_each = { for each in aws_acm_certificate.shop.domain_validation_options : each.domain_name => each }
  zone_id  = local.zone.zone_id
  name     = each.value.resource_record_name
  type     = each.value.resource_record_type
  ttl      = 60
  records  = [each.value.resource_record_value]
}

resource "aws_ssm_parameter" "secret" {
  name  = "password"
  type  = "SecureString"
  value = var.password
}

resource "google_dns_managed_zone" "net" {
  name     = "net"
  dns_name = "example.net."
}

resource "google_dns_record_set" "mx" {
  count        = 2
  managed_zone = google_dns_managed_zone.net.name
  name         = "mx${count.index}.${google_dns_managed_zone.net.dns_name}"
  type         = "A"
  ttl          = 300
  rrdatas      = [cidrhost("151.101.2.0/24", count.index + 1)]
}

resource "google_dns_record_set" "cdn" {
  count        = 2
  managed_zone = google_dns_managed_zone.net.name
  name         = "cdn${count.index}.example.net."
  type         = "A"
  ttl          = 300
  routing_policy {
    geo {
      location = "us-east1"
      rrdatas  = ["151.101.3.1"]
    }
  }
}
