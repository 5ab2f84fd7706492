version: 1
name: osiride
description: Two hosts with OSIRIDE's file transfer facility, beside the ECMA-85 file service, on one file store.

hosts:
  alpha:
    stack: &stack
      - layer: osiride # "septet ftf"
        maxin: 16
        maxout: 16
        over: presentation
      - file # "septet copy"
      - presentation
      - session
      - layer: transport
        class: 4
      - clnp
      - layer: link
        over: lan
  beta:
    stack: *stack

media:
  lan:
    loss: 0
