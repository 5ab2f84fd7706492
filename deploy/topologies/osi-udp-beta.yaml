version: 1
name: osi-udp-beta
description: Half of a LAN, joined by UDP to osi-udp-alpha, which runs with another SEPTET_DIR.

hosts:
  beta:
    stack:
      - file
      - presentation
      - session
      - { layer: transport, class: 4 }
      - layer: clnp
        address: '49.0001.0000.0000.0002.21'
        peers:
          - { name: alpha, address: '49.0001.0000.0000.0001.21', station: '02:00:00:00:00:01' }
      - { layer: link, over: lan, address: '02:00:00:00:00:02' }

media:
  lan:
    # A port alone is on 127.0.0.1. Between two machines, write each as 'address:port'.
    udp: { listen: 10002, peer: 10001 }
