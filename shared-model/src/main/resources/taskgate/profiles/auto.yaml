version: 1
description: The default. Coding tasks get coding-task, and every other record gets general.

choose:
  - profile: coding-task
    with_fields: [training_data_id, conversations]
  - profile: general
