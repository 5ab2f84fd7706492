version: 1
name: graphics
description: Two hosts with displays for RFC 292 and the IIASA protocols, and data tablets, over ISO transport.

hosts:
  alpha:
    stack: &stack
      - { layer: ngp, over: transport } # RFC 292
      - { layer: iiasa, over: transport } # IIASA 1979 and 1981
      - { layer: tablet, over: transport, annotate: true } # RFC 199
      - transport
      - clnp
      - { layer: link, over: lan }
  beta:
    stack: *stack

media:
  lan: {}
