# The seven-storey office, from its loads to its bars. Its lower columns are made larger to work.
format: 1

project:
  title: Seven-storey office block, with member design
  number: EX-13

basis:
  concrete: C30/37
  exposure: XC1
  fire: 90 min

building:
  grid:
    x: {names: [A, B, C, D], spacing: [6 m, 6 m, 6 m]}
    y:
      names: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
      spacing: [5 m, 4 m, 5 m, 4 m, 5 m, 5 m, 5 m, 4 m, 5 m, 4 m, 5 m]
  storeys:                      # from the ground up; each is named after the level on top of it
    - {level: 1, height: 4 m, floor: office}
    - {level: 2, height: 3.5 m, floor: office}
    - {level: 3, height: 3.5 m, floor: office}
    - {level: 4, height: 3.5 m, floor: office}
    - {level: 5, height: 3.5 m, floor: office}
    - {level: 6, height: 3.5 m, floor: office}
    - {level: Roof, height: 3.5 m, floor: office}
  parapet: 0 m
  floors:
    office:
      slab: 150 mm
      permanent:
        Finishes, ceiling and services: 0.75 kN/m^2
      variable:
        Imposed load: 4.0 kN/m^2
        Partitions: 0.5 kN/m^2
  beams: {along_x: 250 x 600 mm, along_y: 250 x 500 mm}
  columns: {x: 400 mm, y: 300 mm}
  column_sizes:
    - {levels: [1, 2, 3, 4], x: 500 mm, y: 450 mm}
  footings: {bearing_pressure: 250 kN/m2}
  slab_transfer: coefficients
  bracing: unbraced

wind: {procedure: analytical, zone: 1, terrain: 3, importance: III, frequency: 1.8 Hz}

sheets:
  - {type: building, wind_share: stiffness}
