format: 1
project: {title: Porch with a balcony, number: J-8, made_by: Test Designer}
basis: {concrete: C30/37, exposure: XC1}
building:
  grid:
    x: {names: [A, B], spacing: [5 m]}
    y: {names: [1, 2], spacing: [4 m]}
  storeys: [{level: Roof, height: 3 m, floor: terrace}]
  floors:
    terrace: {slab: 175 mm, variable: {Imposed: 2 kN/m2}}
  beams: {along_x: 250 x 500 mm, along_y: 250 x 500 mm}
  columns: {x: 300 mm, y: 300 mm}
  cantilever_slabs:
    - {name: Balcony, line: 2, length: 1.5 m}
  footings: {bearing_pressure: 200 kN/m2}
  bracing: braced
