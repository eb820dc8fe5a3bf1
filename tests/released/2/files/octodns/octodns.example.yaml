---
www:
  type: A
  value: 151.101.1.80
