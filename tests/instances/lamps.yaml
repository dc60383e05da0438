name: Lamps
objective: min

domains:
  level: &level
    values: [0 .. 2]
  switch:
    values: [yes, no]

variables:
  desk:
    domain: level
    cost_function: 0.7 * desk
  Küche:
    domain: level
    cost_function: 0.25 * Küche
    noise_level: 0.1
  blind:
    domain: switch

constraints:
  enough:
    type: intention
    function: |
      if desk + Küche >= 3:
          return 0
      return float('inf')
  glare:
    type: extensional
    variables: [Küche, blind]
    default: 1
    values:
      0: 0 False | 1 False | 2 True

distribution_hints:
  must_host:
    office: [desk, blind]
