version: 1
name: pocsag
description: A paging transmitter, a radio channel with bit errors, two pagers and a monitor.

hosts:
  base:
    stack:
      - { layer: pocsag-transmitter, baud: 1200, over: air }
  pager-a:
    stack:
      - { layer: pocsag-pager, addresses: [1234567], over: air }
  pager-b:
    stack:
      - { layer: pocsag-pager, addresses: [8, 1000], over: air }
  monitor:
    stack:
      - { layer: pocsag-pager, over: air }

media:
  air:
    layer: broadcast
    corruption: 0.05%
