version: 1
name: rfc1006
description: Two hosts with ISO transport class 0 over TCP, which can also call equipment outside the network.

hosts:
  alpha:
    stack: &stack
      - transport # ECMA-72; "class: 2" selects RFC 2126
      - layer: tcp # RFC 1006
        # A free port on loopback; in Kubernetes, port 10102 of a Service. For other machines, write 0.0.0.0:102.
        listen: 0
  beta:
    stack: *stack
