version: 1
description: The general checks, and what OpenAI's supervised and preference fine-tuning files demand.
extends: general

roles:
  system: [developer]
  developer: null
  function_call: null
  tool_call: null
  tool: [observation, tool_response, ipython]
  observation: null
  tool_response: null
  ipython: null
  document: null

rules:
  unsupported-format:
    formats: [messages, openai-preference]
    columns: [messages, tools, functions, input, preferred_output, non_preferred_output]
  no-answer:
    may_end_on: [assistant]
  tool-json-encoding:
    arguments: string
    tools: value
  openai-message:
    keys: [role, content, name, weight, tool_calls, tool_call_id, function_call, refusal]
    part_types: [text, image_url]
    tool_name_pattern: '[A-Za-z0-9_-]{1,64}'
