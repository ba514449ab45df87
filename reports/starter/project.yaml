# A Frame Calcs project. Edit it in any text editor, then run:
#   calcs serve project.yaml     the report beside this file, in your browser
#   calcs check project.yaml     the key results, and any mistakes
#   calcs build project.yaml     the PDF
# Every dimension needs its unit. Indent with spaces. A # starts a comment.
# The sizes and loads below are only examples: replace each with your own.
format: 1

project:
  title: Three-storey office
  number: J-001
  # Remove a # to print that line on the cover and in the title block.
  # client:
  # site:
  # lot:
  # firm:
  # logo: logo.png              # PNG or JPEG, in this folder
  # revision:
  # made_by:

basis:
  combination: ec0-6.10         # or ec0-6.10b, ec0-6.10ab, bs8110, unfactored
  patterns: [all, alternate, adjacent]    # or [every], the worst of all arrangements
  concrete_weight: 25 kN/m3
  # Remove the # from the next three lines to have the members designed.
  # concrete: C30/37
  # exposure: XC1
  # fire: 60 min                # the period that the by-laws ask for, or none

building:
  grid:                         # a beam on every line, a column at every crossing
    x: {names: [A, B, C, D], spacing: [6 m, 7.2 m, 5 m]}
    y: {names: [1, 2, 3], spacing: [4.5 m, 5 m]}
  storeys:                      # from the ground up, each named after the level on top of it
    - {level: 1, height: 4 m, floor: office}
    - {level: 2, height: 3.5 m, floor: office}
    - {level: Roof, height: 3.5 m, floor: roof}
  floors:
    office:
      slab: 150 mm              # its weight is added for you
      permanent:
        Finishes and services: 1.2 kN/m2
      variable:
        Imposed load: 2.5 kN/m2
        Partitions: 1.0 kN/m2
    roof:
      slab: 150 mm
      permanent:
        Screed and waterproofing: 1.8 kN/m2
      variable:
        Imposed load: 1.5 kN/m2
  beams: {along_x: 250 x 600 mm, along_y: 250 x 500 mm}     # b x h
  columns: {x: 400 mm, y: 300 mm}
  walls:                        # weight is per square metre of wall
    - {name: Brick wall, line: 2, between: [A, B], levels: [1, 2], height: 2.9 m, weight: 2.6 kN/m2}
  slab_transfer: coefficients   # or yield-line, one-way
  bracing: braced               # or unbraced, where the frames take the wind

  # If the building is not a full grid, list its members under 'framing' in place of 'beams',
  # 'columns' and 'walls' above, and remove 'sheets' below. Then only what is listed exists, and the
  # grid just names places. A place is B/2, a column's name, or [x, y]. Beams join wherever they
  # meet, and every area that they enclose is a slab. 'calcs new NAME --example shophouse' has more.
  # framing:
  #   columns:
  #     - {at: A-C/1-3, x: 400 mm, y: 300 mm}
  #     - {name: P1, at: [17 m, 2 m], x: 400 mm, y: 300 mm, angle: 30 deg}
  #   beams:                    # each is one straight run; X is repeated as X1 and X2
  #     - {name: X, from: A/1, to: C/1, section: 250 x 600 mm, repeat: 2, step: [0 m, 9.5 m]}
  #     - {name: Spine, from: A/2, to: C/2, section: 250 x 600 mm}
  #     - {name: YA, from: A/1, to: A/3, section: 250 x 500 mm}
  #     - {name: YB, from: B/1, to: B/3, section: 250 x 500 mm}
  #     - {name: YC, from: C/1, to: C/3, section: 250 x 500 mm}
  #     - {name: Skew1, from: C/1, to: P1, section: 250 x 500 mm}
  #     - {name: Skew2, from: P1, to: C/2, section: 250 x 500 mm}
  #     - {name: Trimmer, from: [2.5 m, 4.5 m], to: [2.5 m, 9.5 m], section: 200 x 450 mm}
  #   panels:
  #     - {at: [1 m, 7 m], void: true, name: Stair, levels: [1, 2]}
  #   walls:
  #     - {name: Brick wall, beams: [Spine], levels: [1, 2], height: 2.9 m, weight: 2.6 kN/m2}

# For wind, write 'unbraced' above, and remove the # from the next line and the last three sheets.
# wind: {zone: 1, terrain: 3, importance: II}

# Remove 'sheets' to calculate the whole building: every frame, the take-down and the schedules.
sheets:                         # the calculations to print, in order
  - id: frame-2-level-1
    type: subframe
    frame: 2                    # the frame on grid line 2
    level: 1
    method: one-level           # or two-point, one-point, two-cycle
  # - {id: wind, type: wind, direction: x}
  # - {id: sway, type: lateral, frame: 2, method: stiffness, imperfections: true}
  # - {id: combined, type: combined, frame: 2, level: 1, lateral: sway}

report:
  detail: standard              # or full (every case worked), or summary
