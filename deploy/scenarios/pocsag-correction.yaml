version: 1
title: A pager corrects two wrong bits, but not three
description: |
  POCSAG has no way back to the sender, so each codeword of 32 bits carries 11 check bits. The
  air inverts two bits of a codeword on their way to one pager, and three on their way to the
  other. The first shows the page and counts the corrections. The second can tell that the
  codeword is wrong, but not where, and marks the page as damaged.

topology:
  hosts:
    base: { stack: [{ layer: pocsag-transmitter, baud: 1200, over: air }] }
    near: { stack: &pager [{ layer: pocsag-pager, addresses: [1234567], over: air }] }
    far: { stack: *pager }
  media:
    air: { layer: broadcast }

steps:
  - fault: { action: corrupt, on: air, to: near, protocol: pocsag, field: message, bits: 2, nth: 1 }
  - fault: { action: corrupt, on: air, to: far, protocol: pocsag, field: message, bits: 3, nth: 1 }
  - issue: { primitive: PAGE.request, at: base, with: { address: 1234567, text: Call home } }
  - expect: { primitive: PAGE.indication, at: near, with: { text: Call home, corrected: 2 } }
  - expect: { primitive: PAGE.indication, at: far, with: { damaged: yes } }
