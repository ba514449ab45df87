# A whole building with everything that sets a real one apart from a plain grid.
# The building is invented, and its loads are examples, not code values.
format: 1

project:
  title: Four-storey clinic over a car park
  number: EX-12

basis:
  use: storage   # for the records and the tank; one use serves every floor

building:
  grid:
    x: {names: [A, B, C, D], spacing: [7.2 m, 6 m, 7.2 m]}
    y: {names: [1, 2, 3], spacing: [6 m, 5 m]}
  storeys:
    - {level: 1, height: 3.6 m, floor: car park}
    - {level: 2, height: 3.2 m, floor: clinic}
    - {level: 3, height: 3.6 m, floor: clinic}
    - {level: Roof, height: 3.6 m, floor: roof, plan: A-C/1-3}   # set back from line D
  parapet: 1 m
  floors:
    car park:
      slab: 175 mm
      permanent: {Surfacing and services: 0.5 kN/m2}
      variable: {Cars: 2.5 kN/m2}
    clinic:
      slab: 160 mm
      permanent: {Finishes and services: 1.5 kN/m2}
      variable: {Imposed load: 3 kN/m2, Partitions: 1 kN/m2}
    records:
      slab: 200 mm
      permanent: {Finishes and services: 1.5 kN/m2}
      variable: {Shelving: 7.5 kN/m2}
    roof:
      slab: 150 mm
      permanent: {Screed and waterproofing: 2 kN/m2}
      variable: {Access: 1.5 kN/m2}

  beams: {along_x: 300 x 650 mm, along_y: 300 x 550 mm}
  columns: {x: 400 mm, y: 400 mm}
  base: pinned
  beam_sizes:                                                    # later entries win
    - {levels: [Roof], section: 250 x 550 mm}                    # a level
    - {line: 2, levels: [1, 2, 3], section: 300 x 700 mm}        # a line
    - {line: 2, between: [A, B], levels: [2], section: 350 x 750 mm}   # one beam
  column_sizes:
    - {levels: [1], x: 500 mm, y: 500 mm}
    - {at: B-C/2, levels: [1, 2], x: 550 mm, y: 550 mm}

  secondary_beams:
    - {name: S1, panel: A-B/1-2, along: y, section: 250 x 450 mm, levels: [2, 3]}
    - {name: S2, panel: B-C/2-3, along: y, at: 2.8 m, section: 250 x 450 mm, levels: [1, 2, 3]}
  panels:
    - {at: B-C/2-3, part: 1, void: true, name: Stair, levels: [1, 2, 3]}
    - {at: A-B/2-3, floor: records, levels: [2]}
    - {at: C-D/1-3, floor: roof, slab: 175 mm, levels: [3]}      # the terrace

  cantilever_slabs:
    - {name: Canopy, line: 1, between: [B, C], length: 1.5 m, floor: roof, levels: [1]}
    - name: Balcony
      line: A
      between: [1, 2]
      length: 2 m
      beams: 300 x 500 mm
      edge_beam: 200 x 400 mm
      levels: [2, 3]
  cantilever_beams:
    - {line: 2, beyond: C, length: 1.8 m, section: 250 x 450 mm, levels: [Roof]}

  walls:
    - {name: Outer wall, line: 1, levels: [2], height: 3 m, weight: 2.6 kN/m2}
    - {name: Outer wall, line: 3, levels: [2], height: 3 m, weight: 2.6 kN/m2}
    - {name: Outer wall, line: A, levels: [2, 3], height: 3 m, weight: 2.6 kN/m2}
    - {name: Outer wall, line: D, levels: [2], height: 3 m, weight: 2.6 kN/m2}
    - {name: Outer wall, line: 1, between: [A, C], levels: [3], height: 3 m, weight: 2.6 kN/m2}
    - {name: Outer wall, line: 3, between: [A, C], levels: [3], height: 3 m, weight: 2.6 kN/m2}
    - {name: Outer wall, line: C, levels: [3], height: 3 m, weight: 2.6 kN/m2}
    - {name: Stair wall, line: S2, height: 2.7 m, weight: 2.6 kN/m2}
    - {name: Balustrade, line: Balcony, height: 1.1 m, weight: 2.6 kN/m2}
    - {name: Parapet, line: 1, between: [C, D], levels: [3], height: 1 m, weight: 3 kN/m2}
    - {name: Parapet, line: 3, between: [C, D], levels: [3], height: 1 m, weight: 3 kN/m2}
    - {name: Parapet, line: D, levels: [3], height: 1 m, weight: 3 kN/m2}
    - {name: Parapet, line: 1, levels: [Roof], height: 1 m, weight: 3 kN/m2}
    - {name: Parapet, line: 3, levels: [Roof], height: 1 m, weight: 3 kN/m2}
    - {name: Parapet, line: A, levels: [Roof], height: 1 m, weight: 3 kN/m2}
    - {name: Parapet, line: C, levels: [Roof], height: 1 m, weight: 3 kN/m2}
  loads:                                                         # measured from the first end named
    - {name: Stair, line: 2, between: [B, C], to: 2.8 m, action: permanent, udl: 18 kN/m, levels: [1, 2, 3]}
    - {name: Stair, line: 2, between: [B, C], to: 2.8 m, action: variable, udl: 7.5 kN/m, levels: [1, 2, 3]}
    - {name: Stair, line: 3, between: [B, C], to: 2.8 m, action: permanent, udl: 18 kN/m, levels: [1, 2, 3]}
    - {name: Stair, line: 3, between: [B, C], to: 2.8 m, action: variable, udl: 7.5 kN/m, levels: [1, 2, 3]}
    - {name: Water tank, line: B, between: [2, 1], at: 2 m, action: variable, point: 60 kN, levels: [Roof]}
    - {name: Hoist, line: 2, between: [C, tip], at: 1.8 m, action: variable, point: 15 kN}
  bracing: unbraced

wind: {zone: 2, terrain: 3, frequency: 1.5 Hz}

# Leave 'sheets' out to take every default. This entry is the whole building too, with choices.
sheets:
  - {type: building, wind_share: stiffness, imposed_load_reduction: [clinic]}
