# All always run and take no file names, because pre-commit never passes a deleted file.
- id: zonegate
  name: zonegate
  description: Check the zone files that the commit touches, without the network.
  entry: zonegate check --pre-commit --changed --format=text --offline
  language: python
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
- id: zonegate-fix
  name: zonegate (fix)
  description: Apply the certain mends, such as the next serial, and check the result offline.
  entry: zonegate check --pre-commit --changed --format=text --offline --fix
  language: python
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: 3.2.0
- id: zonegate-live
  name: zonegate (live)
  description: Check the affected zones, and those without a file, with the network.
  entry: zonegate check --pre-commit --changed --format=text
  language: python
  pass_filenames: false
  always_run: true
  stages: [pre-push, manual]
  minimum_pre_commit_version: 3.2.0
