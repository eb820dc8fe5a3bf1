domain = "example.org"
aliases = {
  shop = "web1"
}
