version: 1
description: The general checks, and what LLaMA-Factory demands of a row before it trains on it.
extends: general

roles:
  system: [developer]
  developer: null
  document: null

rules:
  unsupported-format:
    formats: [sharegpt, messages, alpaca, prompt-completion, text, sharegpt-preference, alpaca-preference, trl-preference, kto]
  no-answer:
    may_end_on: [assistant]
  repeated-role: error
  broken-alternation: error
  tool-json-encoding:
    arguments: value
    tools: string
