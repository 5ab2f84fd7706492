version: 1
name: tabs
description: Every tab of the console, and that of a plug-in.
plugins: [./greeter.mjs]

hosts:
  alpha:
    stack:
      - { layer: iec, accounts: [thomas, bressler] }
      - { layer: ncp, over: transport }
      - { layer: ngp, over: transport }
      - { layer: tablet, over: transport }
      - { layer: virtual-terminal, over: session }
      - file
      - presentation
      - session
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: lan }
  beta:
    stack:
      - { layer: iec, accounts: [guest] }
      - { layer: ncp, over: transport }
      - { layer: ngp, over: transport }
      - { layer: tablet, over: transport }
      - terminal-form
      - { layer: virtual-terminal, over: session }
      - file
      - presentation
      - session
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: lan }
  ucla:
    stack: [ols-user, ncp, { layer: transport, class: 4 }, clnp, { layer: link, over: lan }]
  ucsb:
    stack: [ols, ncp, { layer: transport, class: 4 }, clnp, { layer: link, over: lan }]
  tenex-a:
    stack: [{ layer: line-processor-host, text: [one], over: line-a }]
  desk:
    stack: [{ layer: line-processor, over: line-a }]
  tenex-b:
    stack: [{ layer: line-processor-host, text: [two], over: line-b }]
  annex:
    stack: [{ layer: line-processor, over: line-b }]
  base:
    stack: [{ layer: pocsag-transmitter, baud: 2400, over: air }]
  pager:
    stack: [{ layer: pocsag-pager, addresses: [8, 1000], over: air }]
  studio:
    stack: [aes18-message, { layer: aes18-multiplexer, over: feed, output: feed }]
  receiver:
    stack: [aes18-message, { layer: aes18-multiplexer, over: feed, input: feed }]

media:
  lan: {}
  air: { layer: broadcast }
  feed: { layer: broadcast }

lines:
  line-a: { bitRate: 9600 }
  line-b: { bitRate: 9600 }
