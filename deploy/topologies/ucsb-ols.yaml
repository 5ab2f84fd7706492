version: 1
name: ucsb-ols
description: Two sites that plot functions on the On-Line System at site 3 (RFC 74).

hosts:
  ucla:
    stack: &user
      - ols-user
      - ncp
      - &transport { layer: transport, class: 4 }
      - clnp
      - &link { layer: link, over: net }
  sri:
    stack: *user
  ucsb:
    stack:
      - ols
      - ncp
      - *transport
      - clnp
      - *link

media:
  net: {}
