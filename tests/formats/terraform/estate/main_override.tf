resource "aws_route53_record" "long" { ttl = 900 }
