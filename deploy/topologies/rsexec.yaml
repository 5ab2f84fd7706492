version: 1
name: rsexec
description: Three sites whose users find each other and link their terminals (RFC 441).

hosts:
  bbn:
    stack:
      - { layer: iec, accounts: [thomas, bressler] }
      - ncp
      - &transport { layer: transport, class: 4 }
      - clnp
      - &link { layer: link, over: net }
  mit:
    stack:
      - { layer: iec, accounts: [bressler, guest] }
      - ncp
      - *transport
      - clnp
      - *link
  utah:
    stack:
      - { layer: iec, accounts: [thomas, guest] }
      - ncp
      - *transport
      - clnp
      - *link

media:
  net: {}
