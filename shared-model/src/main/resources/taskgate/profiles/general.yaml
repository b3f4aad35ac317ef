version: 1
description: Basic checks for chat records with a list of messages.

roles:
  system: []
  developer: []
  user: [human]
  assistant: [gpt, bot, model, ai]
  tool: []
  function: []

rules:
  unknown-format: error
  unknown-role: error
  role-alias: error
  empty-turn: error
  duplicate: error
