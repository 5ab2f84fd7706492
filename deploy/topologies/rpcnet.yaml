# The network of the RPCNET report's Appendix B:
#
#   a --- b
#   |     |
#   d --- c
#    \   /
#      e
version: 1
name: rpcnet
description: Five RPCNET nodes with Remote File Access, a spool system on a and e, and a terminal host on e.

x-services:
  - &client { layer: rfa-client, over: services }
  - &server { layer: rfa-server, over: services }
  - &spool { layer: rpcnet-spool, name: spool, over: services }
  - &services { layer: rpcnet-services, name: services, over: [session, switch] }
  - &session { layer: rpcnet-session, name: session, over: switch }
  - &switch { layer: rpcnet-switch, name: switch, over: [routing, link] }
  - &routing { layer: rpcnet-routing, name: routing, over: link }
  - &link { layer: rpcnet-link, name: link }

hosts:
  a:
    stack: [*client, *server, *spool, *services, *session, *switch, *routing, { <<: *link, over: [a-b, a-d] }]
  b:
    stack: [*client, *server, *services, *session, *switch, *routing, { <<: *link, over: [a-b, b-c] }]
  c:
    stack: [*client, *server, *services, *session, *switch, *routing, { <<: *link, over: [b-c, c-d, c-e] }]
  d:
    stack: [*client, *server, *services, *session, *switch, *routing, { <<: *link, over: [a-d, c-d, d-e] }]
  e:
    stack:
      - *client
      - *server
      - *spool
      - { layer: rpcnet-terminal, name: terminal, over: services }
      - *services
      - *session
      - *switch
      - *routing
      - { <<: *link, over: [c-e, d-e] }

lines:
  a-b: {}
  a-d: {}
  b-c: {}
  c-d: {}
  c-e: {}
  d-e: {}
