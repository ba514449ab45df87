# A job that has been checked and issued twice. The job and its people are invented:
# no engineer has checked it.
format: 1
project: {title: Covered walkway, number: EX-13, client: Example Client, made_by: Example Designer}
sheets:
  - id: B1
    type: subframe
    title: Roof beam B1
    section: 250 x 500 mm
    joints: [{name: A}, {name: B}, {name: C}]
    spans: [{length: 6 m}, {length: 4.5 m}]
    loads:
      - {action: permanent, name: Roof, area: 4.5 kN/m2, width: 3.5 m}
      - {action: variable, name: Access, udl: 5 kN/m}
  - id: B2
    type: subframe
    title: Edge beam B2
    section: 200 x 400 mm
    joints: [{name: A}, {name: B}]
    spans: [{length: 3.5 m}]
    loads:
      - {action: permanent, udl: 8 kN/m}
      - {action: variable, udl: 2 kN/m}
