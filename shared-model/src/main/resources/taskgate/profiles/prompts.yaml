version: 1
description: Prompts with no answer, as for reinforcement learning.
extends: general

rules:
  no-answer: null
  answer-past-limit: null
  no-user-turn: error
  empty-turn:
    allow_empty_answer: true
