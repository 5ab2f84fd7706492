version: 1
name: virtual-terminal
description: An ECMA-88 terminal on alpha and a form on beta. Try "septet terminal beta".

hosts:
  alpha:
    stack:
      - virtual-terminal # ECMA-88
      - session # ECMA-75, subset E
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: lan }
  beta:
    stack:
      # Anyone who can call beta could then use bc, with "septet terminal beta --application program".
      # - { layer: terminal-program, over: virtual-terminal, command: [bc, -l] }
      - terminal-form
      - virtual-terminal
      - session
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: lan }

media:
  lan:
    loss: 0
