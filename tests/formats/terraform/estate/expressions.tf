# Each output is evaluated by OpenTofu for plan.json, and by zonegate in the test.
variable "typed" {
  type = map(object({
    port  = optional(number, 443)
    hosts = optional(set(string), [])
    note  = optional(string)
    inner = optional(object({ on = optional(bool, true) }), {})
  }))
  default = { a = { port = "80", hosts = ["y", "x", "y"] }, b = { note = 5 } }
}
variable "not_null" {
  default  = "fallback"
  nullable = false
}

locals {
  people = [{ name = "b", tags = ["x", "y"] }, { name = "a", tags = ["y"] }]
  word   = "Straße 12"
}

output "operators" {
  value = [
    1 + 2 * 3 - 4 / 2, -2 * -3, 7 % 3, -7 % 3, 7 / 2, (1 + 2) * 3, 10 - 2 - 3, "2" + 1, 1.5e2,
    1 < 2 && 2 <= 2 || false, !true == false, 1 == "1", true != "true", [1] == [1], { a = 1 } == { a = 2 },
    null == null, !(1 > 2), 2 >= 3 || 1 != 2,
  ]
}
output "conditionals" {
  value = [true ? "a" : false ? "b" : "c", false ? "a" : true ? "b" : "c", true ? false ? 1 : 2 : 3, 1 < 2 ? "x" : "y"]
}
output "steps" {
  value = [
    local.people[0].name, local.people.1.name, local.people[*].name, local.people.*.name[0],
    local.people[*].tags[0], local.people.*.tags.0, local.people[1]["tags"], "one"[*], null[*],
    { "a b" = 1, c : 2, (local.word) = 3, 4 = 5, "${1}x" = 6 },
  ]
}
output "loops" {
  value = [
    [for p in local.people : upper(p.name) if p.name != "c"],
    [for k, v in { b = 1, a = 2 } : "${k}${v}"],
    [for k, v in toset(["b", "a"]) : "${k}${v}"],
    { for i, p in local.people : p.name => i },
    [for key in ["k"] : {
      a     = key
      (key) = 2e2
    }],
    { for t in flatten(local.people[*].tags) : t => t... },
    flatten([for p in local.people : [for t in p.tags : { key = "${p.name}.${t}" }]]),
  ]
}
output "templates" {
  value = [
    "  a ${1} b  ", "${[1]}", "${1}${2}", " ${true} ", "a\tb\n\"c\" \\ \u00e9", "$${a} %%{b} $ 5% # c // d /* e */",
    "%{if true} yes %{else} no %{endif}", "a %{~ if false ~} x %{~ endif ~} b", "x ${~ "y" ~} z",
    "%{for i, p in local.people}${i}=${p.name},%{endfor}", "${"in ${"side"}"}!", "${0.25} ${4 / 2} ${1e3}",
    templatefile("${path.module}/data/policy.tftpl", { hosts = ["a", "b"] }),
  ]
}
output "plain_heredoc" {
  value = <<END
  kept \n ${local.word}
# no comment
END
}
output "indented_heredoc" {
  value = <<-END
    first
      ${local.word}

    %{~ for p in local.people ~}
    - ${p.name}
    %{~ endfor ~}
    last
  END
}
output "usual_heredocs" {
  value = [<<-A
    first
      ${local.word} and ${1}

    last
  A
    , <<-B
    %{for p in local.people~}
    - ${p.name}
    %{endfor~}
    last
  B
    , <<-C
    %{if true}
      yes
    %{endif}
  C
    , <<D
D
  ]
}
output "texts" {
  value = [
    lower("AB"), upper("ab"), title("ab cd-ef"), trim("?!a!", "!?"), trimspace(" a\n"), trimprefix("aab", "a"),
    trimsuffix("a.", "."), chomp("a\n\n"), strrev("abc"), substr("abcdef", 1, 3), substr("abcdef", -2, -1),
    substr("abc", 2, 9), split(".", "a.b"), split(",", ""), join("-", [1, "b"], ["c"]), indent(2, "a\nb"),
    startswith("ab", "a"), endswith("ab", "a"), strcontains("ab", "b"), length(local.word),
    replace("a.b", ".", "-"), replace("ab12", "/([a-z]+)(\\d)/", "$2$${1}x"), replace("a", "/", "x"),
    replace("abcdefg", "/(.{3})/", "$1\"\""), regex("[a-z]+", "1ab"), regex("(a)(x)?", "a"),
    regex("(?P<n>[[:digit:]]+)", "a12"), regexall(".{1,2}", "abcde"), basename("a/b.txt"), dirname("a/b"),
    format("%s-%03d-%5.1f-%q-%v-%t-%x%%", "a", 7, 2.25, "q", 3, true, 255), format("%[2]s%[1]s %-3s|", "a", "b"),
    format("%v %#v", ["a"], "b"), formatlist("%s.%s", ["a", "b"], "z"), base64encode("é"), base64decode("YQ=="),
    md5("a"), sha1("a"), sha256("a"), urlencode("a b&c"), parseint("ff", 16),
    cidrhost("192.0.2.0/24", 5), cidrhost("2001:db8::/64", 257), cidrhost("192.0.2.9/24", -1),
    cidrsubnet("10.0.0.0/8", 8, 2),
  ]
}
output "collections" {
  value = [
    length({ a = 1 }), element(["a", "b"], 3), lookup({ a = 1 }, "b", 2), lookup({ a = 1 }, "a"), keys({ b = 1, a = 2 }),
    values({ b = 1, a = 2 }), merge({ a = 1 }, null, { a = 2, b = 3 }), merge([{ a = 1 }, { b = 2 }]...),
    concat([1], [2, 3]), distinct([2, 1, 2]), compact(["a", "", null]), coalesce("", null, "c"),
    coalescelist([], ["a"]), contains(["a"], "a"), contains([1], "1"), index(["a", "b"], "b"), reverse([1, 2]),
    slice([1, 2, 3], 1, 3), sort(["b", "10", "9"]), range(3), range(1, 8, 3), range(3, 0), zipmap(["a"], [1]),
    chunklist([1, 2, 3], 2), one([]), one(["a"]), setproduct(["a", "b"], ["x", "y"]), setunion(["b"], ["a", "b"]),
    setintersection(["a", "b"], ["b"]), setsubtract(["a", "b"], ["a"]), transpose({ a = ["x"], b = ["x", "y"] }),
    matchkeys(["i", "j"], ["a", "b"], ["b"]), alltrue([]), anytrue([false, "true"]), sum([1, 2.5]), max(1, 3),
    min([4, 2]...), abs(-1), ceil(1.2), floor(-1.2), pow(2, 3), tolist(toset([3, 1, 2])), toset([2, "10"]),
    tomap({ a = "b" }), tostring(1.5), tonumber("7"), tobool("true"), nonsensitive(sensitive("a")),
  ]
}
output "trying" {
  value = [
    try(local.people[5], "none"), try(local.people[0].age, local.people[0].name), can(regex("x", "a")),
    can(local.people[0].name), try(tonumber("x"), 0), try(null, 1), try(file("absent"), "none"),
    try(lookup({}, "a"), 1), try(keys([]), 2), try(merge("a"), 3), try(tolist("ab"), 4), try(tomap([]), 5),
  ]
}
output "data" {
  value = [
    yamldecode(file("${path.module}/data/values.yaml")), jsondecode("{\"a\": [1, null, 2.5]}"),
    jsonencode({ b = "<é>", a = [1, true] }), csvdecode("a,b\n1,\"x,y\"\n"), fileexists("data/absent"),
    fileset(path.module, "data/*.{yaml,json}"), fileset("${path.module}/data", "**"), path.module,
  ]
}
output "variables" {
  value = [var.typed, var.not_null, var.domain, module.mail["example.org"].policy]
}
