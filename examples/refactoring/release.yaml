# The manifest of the walk-through, for a repository that keeps its program in p4/main.p4.
checks:
  - name: since-v1.2
    left: git:v1.2:p4/main.p4
    right: p4/main.p4
