version: 1
name: terminal-adaptor
description: Terminal adaptors that agree on rate and character format in band, and one that cannot.

hosts:
  # Proposes 9600 bit/s 8N1, and adapts to anything.
  alpha:
    stack:
      - { layer: adaptor, channel: 16, over: pbx }
  # Serves slow equipment, so a caller has to come down to it.
  beta:
    stack:
      - { layer: adaptor, channel: 16, rate: 2400, format: 7E1, rates: [1200, 4800], formats: [8N1], over: pbx }
  # Has no parameter exchange, so both ends use their defaults.
  gamma:
    stack:
      - { layer: adaptor, channel: 16, exchange: false, over: pbx }

media:
  pbx: { layer: exchange }
