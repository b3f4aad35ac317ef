extends: general
rules:
  personal-data: error
