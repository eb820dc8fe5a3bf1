variable "zone" {}
variable "senders" { default = [] }

locals {
  policy = join(" ", concat(["v=spf1"], formatlist("ip4:%s", var.senders), ["-all"]))
}

resource "aws_route53_record" "policy" {
  zone_id = var.zone.zone_id
  name    = ""
  type    = "TXT"
  ttl     = 300
  records = [local.policy]
}

resource "aws_route53_record" "servers" {
  count   = length(var.senders) > 0 ? 1 : 0
  zone_id = var.zone.id
  name    = var.zone.name
  type    = "MX"
  ttl     = 300
  records = [for n in range(2) : "${(n + 1) * 10} mx${n}.example.net"]
}

output "policy" { value = [local.policy, path.module] }
