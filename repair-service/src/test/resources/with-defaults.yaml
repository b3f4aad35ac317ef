extends: coding-task
task:
  defaults: {task_type: coding_task}
rules:
  banned-phrase:
    replacements: {the document says: we know}
unsafe_fixes: [banned-phrase]
