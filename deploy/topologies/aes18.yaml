version: 1
name: aes18
description: User data from a studio through two multiplexers, the second converting 48 to 44.1 kHz, to a receiver.

hosts:
  studio:
    stack:
      - aes18-message
      - { layer: aes18-multiplexer, over: feed, output: feed, sampleRate: 48000, blockRate: 25 }
  continuity:
    stack:
      - aes18-message
      - { layer: aes18-multiplexer, over: [feed, programme], input: feed, output: programme }
  distribution:
    stack:
      - aes18-message
      - layer: aes18-multiplexer
        over: [programme, network]
        input: programme
        output: network
        sampleRate: 44100
        # Messages of the class "local" are of no use outside the building.
        remove: [local]
  receiver:
    stack:
      - aes18-message
      - { layer: aes18-multiplexer, over: network, input: network }

media:
  feed: { layer: broadcast }
  programme: { layer: broadcast }
  network: { layer: broadcast }
