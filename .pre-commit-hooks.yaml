- id: zonegate-live
  name: zonegate (live)
  description: Test the name servers of the policy's zones.
  entry: zonegate check
  language: python
  pass_filenames: false
  always_run: true
  stages: [pre-push, manual]
