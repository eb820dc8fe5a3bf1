secondary: 151.101.1.2
web: 151.101.1.79
