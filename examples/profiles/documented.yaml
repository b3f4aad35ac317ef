# A team's variant of the coding-task profile. Try it with
#   ./taskgate validate examples/tasks/01-clean.json --profile examples/profiles/documented.yaml
version: 1
description: Coding tasks with a documentation section, a licence header, and somewhat shorter code.
extends: coding-task

task:
  # A seventh key of the answer.
  answer:
    documentation: text
  # Filled in by repair where a task lacks the field.
  defaults:
    task_type: coding_task

rules:
  code-too-short:
    min_lines: 250
  code-header-missing:
    key: executable_code
    text: "SPDX-License-Identifier:"
  diagram-missing: error
  banned-phrase:
    phrases:
      add: [as an ai]
