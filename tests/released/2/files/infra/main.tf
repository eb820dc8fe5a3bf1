variable "zone_id" {}

resource "aws_route53_record" "www" {
  zone_id = var.zone_id
  name    = "www.terraform.example"
  type    = "A"
  ttl     = 300
  records = ["151.101.1.80"]
}
