# A framing plan in its short forms, with a column that stands on a beam, a top storey that
# oversails, a cantilever slab and a wall on a slab.
format: 1

project: {title: Corner shophouse, number: EX-17}

basis: {concrete: C30/37, exposure: XC1, fire: 60 min}

building:
  grid:                         # only names places: nothing is built on it unless it is listed
    x: {names: [A, B, C], spacing: [6 m, 6 m]}
    y: {names: [1, 2, 3], spacing: [5 m, 5 m]}
  storeys:
    - {level: Ground, height: 1.2 m, floor: none}
    - {level: 1, height: 4 m, floor: shop}
    - {level: 2, height: 3.3 m, floor: shop, repeat: 2}     # levels 2 and 3
  ground: Ground
  floors:
    shop: {slab: 160 mm, permanent: {Finishes: 1.2 kN/m2}, variable: {Imposed: 2.5 kN/m2}}
  slab_transfer: yield-line
  bracing: unbraced
  footings: {bearing_pressure: 200 kN/m2}
  framing:
    columns:
      - {at: A-C/1, x: 400 mm, y: 450 mm}
      - {at: A-C/3, x: 400 mm, y: 450 mm}
      - {at: A/2, x: 400 mm, y: 400 mm}
      - {at: C/2, x: 400 mm, y: 400 mm}
      - {at: B/2, x: 300 mm, y: 300 mm, levels: [2, 3]}     # stands on beam T
    beams:
      - {name: X, from: A/1, to: C/1, section: 300 x 550 mm, repeat: 3, step: [0 m, 5 m], levels: [1, 2, 3]}
      - {name: G, from: A/1, to: C/1, section: 250 x 450 mm, repeat: 2, step: [0 m, 10 m], levels: [Ground]}
      - {name: Side, from: A/1, to: A/3, section: 300 x 550 mm, repeat: 2, step: [12 m, 0 m], levels: [Ground, 1]}
      - {name: T, from: B/1, to: B/3, section: 500 x 950 mm, levels: [1]}
      - {name: Y, from: [0 m, -1.8 m], to: A/3, section: 300 x 550 mm, repeat: 3, step: [6 m, 0 m], levels: [2, 3]}
      - {name: Edge, from: [0 m, -1.8 m], to: [12 m, -1.8 m], section: 250 x 450 mm, levels: [2, 3]}
    cantilever_slabs:
      - {name: Canopy, beam: X1, length: 1.2 m, levels: [1]}
    walls:
      - {name: Brick wall, beams: [X3], height: 2.7 m, weight: 2.6 kN/m2, levels: [1, 2]}
      - {name: Brick wall, beams: [Edge], height: 2.8 m, weight: 2.6 kN/m2, levels: [2]}
      - {name: Partition, from: [2 m, 5 m], to: [2 m, 10 m], height: 3 m, weight: 1.5 kN/m2, levels: [2]}
    loads:
      - {name: Water tank, beams: [X2], at: 3 m, action: variable, point: 20 kN, levels: [3]}

wind: {zone: 1, terrain: 3}
