version: 1
description: The general checks, and what Hugging Face TRL's trainers and chat templates demand.
extends: general

roles:
  function_call: null
  tool_call: null
  tool: [observation, tool_response]
  observation: null
  tool_response: null
  document: null

rules:
  unsupported-format:
    formats: [messages, prompt-completion, text, trl-preference, kto]
    columns: [messages, tools, text, prompt, completion, chosen, rejected, label, image, images]
  tool-json-encoding:
    arguments: value
  mixed-column-types: error
  media-mismatch:
    placeholders_optional: true
