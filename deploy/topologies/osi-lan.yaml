version: 1
name: osi-lan
description: Two hosts with a full OSI stack, from file transfer down to a CSMA/CD LAN.

hosts:
  alpha:
    stack: &stack
      - file # ECMA-85
      - presentation # ECMA-84
      - session # ECMA-75
      - layer: transport # ECMA-72
        class: 4
      - clnp # RFC 994
      - layer: link # ECMA-82
        over: lan
  beta:
    stack: *stack

media:
  # Each fault is the chance that it strikes a frame, such as 5%. "septet fault" changes them while the network runs.
  lan:
    loss: 0
    duplication: 0
    reordering: 0
    corruption: 0
