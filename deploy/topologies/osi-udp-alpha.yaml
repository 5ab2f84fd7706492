version: 1
name: osi-udp-alpha
description: Half of a LAN, joined by UDP to osi-udp-beta, which runs with another SEPTET_DIR.

hosts:
  alpha:
    stack:
      - file
      - presentation
      - session
      - { layer: transport, class: 4 }
      - layer: clnp
        address: '49.0001.0000.0000.0001.21'
        peers:
          - { name: beta, address: '49.0001.0000.0000.0002.21', station: '02:00:00:00:00:02' }
      - { layer: link, over: lan, address: '02:00:00:00:00:01' }

media:
  lan:
    # A port alone is on 127.0.0.1. Between two machines, write each as 'address:port'.
    udp: { listen: 10001, peer: 10002 }
