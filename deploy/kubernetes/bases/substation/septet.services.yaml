# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: substation
        network: substation
        description: A control centre that reads an IEC 61850 test device by MMS, over ISO's upper layers and class 4 on a LAN.
        hosts:
          - { name: scada, stack: [ mms, acse, iso-presentation, iso-session, transport, clnp, link ] }
          - { name: ied, stack: [ mms, acse, iso-presentation, iso-session, transport, clnp, link ] }
        media: [ { name: lan, kind: medium, layer: medium, stations: [ scada/link, ied/link ] } ]
        services:
          - { version: 1, network: substation, host: scada, name: mms, layer: mms, ports: [ { name: upper, side: upper, service: mms, accessPoint: scada.mms, vacant: true }, { name: lower, side: lower, service: acse, accessPoint: scada.acse } ], config: { timeout: 10000, pduSize: 65000, strict: false }, replicas: 1, over: [ scada/acse ], listeners: [], traits: { summary: 'ISO 9506 MMS as IEC 61850 uses it: a client, and a test device', scope: partitioned, protocol: mms } }
          - { version: 1, network: substation, host: scada, name: acse, layer: acse, ports: [ { name: upper, side: upper, service: acse, accessPoint: scada.acse }, { name: lower, side: lower, service: iso-presentation, accessPoint: scada.iso-presentation } ], config: { apTitle: 1.1.1.999.1, aeQualifier: 12, callingApTitle: 1.1.1.999, callingAeQualifier: 12, strict: false }, replicas: 1, over: [ scada/iso-presentation ], listeners: [], traits: { summary: 'ISO 8650 association control, with authentication by password', scope: connection, protocol: acse } }
          - { version: 1, network: substation, host: scada, name: iso-presentation, layer: iso-presentation, ports: [ { name: upper, side: upper, service: iso-presentation, accessPoint: scada.iso-presentation }, { name: lower, side: lower, service: iso-session, accessPoint: scada.iso-session } ], config: { selector: '00000001', strict: false }, replicas: 1, over: [ scada/iso-session ], listeners: [], traits: { summary: 'ISO 8823 presentation protocol: the kernel in normal mode, with negotiation of contexts', scope: connection, protocol: pres } }
          - { version: 1, network: substation, host: scada, name: iso-session, layer: iso-session, ports: [ { name: upper, side: upper, service: iso-session, accessPoint: scada.iso-session }, { name: lower, side: lower, service: transport, accessPoint: scada.transport } ], config: { tsap: '0001', selector: '0001', strict: false, tsduSize: 0, maxSsduSize: 4194304, timeout: 30000 }, replicas: 1, over: [ scada/transport ], listeners: [], traits: { summary: 'ISO 8327 session protocol: the kernel, duplex or half-duplex, with segmenting', scope: connection, protocol: ses } }
          - { version: 1, network: substation, host: scada, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: scada.transport }, { name: lower, side: lower, service: datagram, accessPoint: scada.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ scada/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: substation, host: scada, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: scada.clnp }, { name: link, side: lower, service: link, accessPoint: scada.link } ], config: { host: scada, address: 49.0001.0000.0000.0001.21, peers: [ { name: ied, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ scada/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ ied ] } }
          - { version: 1, network: substation, host: scada, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: scada.link }, { name: lower, side: lower, service: physical, accessPoint: lan.scada-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - {
              version: 1,
              network: substation,
              host: ied,
              name: mms,
              layer: mms,
              ports: [ { name: upper, side: upper, service: mms, accessPoint: ied.mms, vacant: true }, { name: lower, side: lower, service: acse, accessPoint: ied.acse } ],
              config:
                {
                  timeout: 10000,
                  pduSize: 65000,
                  strict: false,
                  device:
                    {
                      identity: { vendor: Septet, model: Feeder bay, revision: '1.0' },
                      values: [ [ Bay1/LLN0$DC$NamPlt$vendor, Septet ], [ Bay1/LLN0$DC$NamPlt$d, Feeder 1 ], [ Bay1/MMXU1$MX$Hz$mag$f, '49.98' ], [ Bay1/MMXU1$MX$TotW$mag$f, '1250.5' ], [ Bay1/XCBR1$ST$Pos$stVal, '10' ], [ Bay1/XCBR1$ST$OpCnt$stVal, '17' ], [ Bay1/PTOC1$SP$StrVal$setMag$f, '400' ], [ Bay1/PTOC1$SP$OpDlTmms$setVal, '250' ] ],
                      readOnly: [ Bay1/LLN0$DC$NamPlt$vendor ],
                      lists: [ [ Bay1/LLN0$Measurements, [ Bay1/MMXU1$MX$Hz, Bay1/MMXU1$MX$TotW ] ], [ Bay1/LLN0$Events, [ Bay1/XCBR1$ST$Pos ] ] ],
                      controls: [ Bay1/LLN0$RP$Measurements01, Bay1/LLN0$RP$Measurements02, Bay1/LLN0$RP$Events01, Bay1/LLN0$BR$Events01 ],
                      files:
                        [
                          [
                              events.txt,
                              'Breaker closed

                                '
                            ]
                        ],
                      layouts: [ [ [ vendor, visibleString, -255 ], [ d, visibleString, -255 ] ], [ [ NamPlt, structure, 0, 0 ] ], [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ Resv, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Measurements ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100010' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 8 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '5000' ], [ GI, boolean, 0 ] ], [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ Resv, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Events ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100010' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 8 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '0' ], [ GI, boolean, 0 ] ], [ [ Measurements01, structure, 0, 2 ], [ Measurements02, structure, 0, 2 ], [ Events01, structure, 0, 3 ] ], [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Events ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100110' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 16 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '0' ], [ GI, boolean, 0 ], [ PurgeBuf, boolean, 0 ], [ EntryID, octetString, 8 ], [ TimeofEntry, binaryTime, 6 ] ], [ [ Events01, structure, 0, 5 ] ], [ [ DC, structure, 0, 1 ], [ RP, structure, 0, 4 ], [ BR, structure, 0, 6 ] ], [ [ f, float32, 0 ] ], [ [ mag, structure, 0, 8 ], [ q, bitString, 13 ], [ t, utcTime, 0 ] ], [ [ Hz, structure, 0, 9 ], [ TotW, structure, 0, 9 ] ], [ [ MX, structure, 0, 10 ] ], [ [ stVal, bitString, 2 ], [ q, bitString, 13 ], [ t, utcTime, 0 ] ], [ [ stVal, integer, 32 ] ], [ [ Pos, structure, 0, 12 ], [ OpCnt, structure, 0, 13 ] ], [ [ ST, structure, 0, 14 ] ], [ [ setMag, structure, 0, 8 ] ], [ [ setVal, integer, 32 ] ], [ [ StrVal, structure, 0, 16 ], [ OpDlTmms, structure, 0, 17 ] ], [ [ SP, structure, 0, 18 ] ], [ [ LLN0, structure, 0, 7 ], [ MMXU1, structure, 0, 11 ], [ XCBR1, structure, 0, 15 ], [ PTOC1, structure, 0, 19 ] ], [ [ Bay1, structure, 0, 20 ] ] ]
                    }
                },
              replicas: 1,
              over: [ ied/acse ],
              listeners: [],
              traits: { summary: 'ISO 9506 MMS as IEC 61850 uses it: a client, and a test device', scope: partitioned, protocol: mms }
            }
          - { version: 1, network: substation, host: ied, name: acse, layer: acse, ports: [ { name: upper, side: upper, service: acse, accessPoint: ied.acse }, { name: lower, side: lower, service: iso-presentation, accessPoint: ied.iso-presentation } ], config: { apTitle: 1.1.1.999.1, aeQualifier: 12, callingApTitle: 1.1.1.999, callingAeQualifier: 12, strict: false }, replicas: 1, over: [ ied/iso-presentation ], listeners: [], traits: { summary: 'ISO 8650 association control, with authentication by password', scope: connection, protocol: acse } }
          - { version: 1, network: substation, host: ied, name: iso-presentation, layer: iso-presentation, ports: [ { name: upper, side: upper, service: iso-presentation, accessPoint: ied.iso-presentation }, { name: lower, side: lower, service: iso-session, accessPoint: ied.iso-session } ], config: { selector: '00000001', strict: false }, replicas: 1, over: [ ied/iso-session ], listeners: [], traits: { summary: 'ISO 8823 presentation protocol: the kernel in normal mode, with negotiation of contexts', scope: connection, protocol: pres } }
          - { version: 1, network: substation, host: ied, name: iso-session, layer: iso-session, ports: [ { name: upper, side: upper, service: iso-session, accessPoint: ied.iso-session }, { name: lower, side: lower, service: transport, accessPoint: ied.transport } ], config: { tsap: '0001', selector: '0001', strict: false, tsduSize: 0, maxSsduSize: 4194304, timeout: 30000 }, replicas: 1, over: [ ied/transport ], listeners: [], traits: { summary: 'ISO 8327 session protocol: the kernel, duplex or half-duplex, with segmenting', scope: connection, protocol: ses } }
          - { version: 1, network: substation, host: ied, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: ied.transport }, { name: lower, side: lower, service: datagram, accessPoint: ied.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ ied/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: substation, host: ied, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: ied.clnp }, { name: link, side: lower, service: link, accessPoint: ied.link } ], config: { host: ied, address: 49.0001.0000.0000.0002.21, peers: [ { name: scada, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ ied/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ scada ] } }
          - { version: 1, network: substation, host: ied, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: ied.link }, { name: lower, side: lower, service: physical, accessPoint: lan.ied-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: substation, host: lan, name: medium, layer: medium, ports: [ { name: scada-link, side: upper, service: physical, accessPoint: lan.scada-link }, { name: ied-link, side: upper, service: physical, accessPoint: lan.ied-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
      listen: { host: 0.0.0.0, port: 50051 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: septet-gateway, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: septet-gateway } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: septet-gateway }
      annotations: { septet/plan: hash-e10db2d4 }
    spec:
      containers:
        - name: service
          ports: [ { name: grpc, containerPort: 50051, protocol: TCP } ]
          lifecycle: { preStop: { sleep: { seconds: 5 } } }
      volumes: [ { name: plan, configMap: { name: septet-gateway } } ]
---
apiVersion: v1
kind: Service
metadata: { name: septet-gateway }
spec:
  selector: { app.kubernetes.io/name: septet-gateway }
  ports: [ { name: grpc, port: 50051, protocol: TCP } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-gateway }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: septet-gateway } }
  policyTypes: [ Ingress ]
  ingress: [ { ports: [ { port: 50051, protocol: TCP } ] } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-console }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: substation
        network: substation
        description: A control centre that reads an IEC 61850 test device by MMS, over ISO's upper layers and class 4 on a LAN.
        hosts:
          - { name: scada, stack: [ mms, acse, iso-presentation, iso-session, transport, clnp, link ] }
          - { name: ied, stack: [ mms, acse, iso-presentation, iso-session, transport, clnp, link ] }
        media: [ { name: lan, kind: medium, layer: medium, stations: [ scada/link, ied/link ] } ]
        services:
          - { version: 1, network: substation, host: scada, name: mms, layer: mms, ports: [ { name: upper, side: upper, service: mms, accessPoint: scada.mms, vacant: true }, { name: lower, side: lower, service: acse, accessPoint: scada.acse } ], config: { timeout: 10000, pduSize: 65000, strict: false }, replicas: 1, over: [ scada/acse ], listeners: [], traits: { summary: 'ISO 9506 MMS as IEC 61850 uses it: a client, and a test device', scope: partitioned, protocol: mms } }
          - { version: 1, network: substation, host: scada, name: acse, layer: acse, ports: [ { name: upper, side: upper, service: acse, accessPoint: scada.acse }, { name: lower, side: lower, service: iso-presentation, accessPoint: scada.iso-presentation } ], config: { apTitle: 1.1.1.999.1, aeQualifier: 12, callingApTitle: 1.1.1.999, callingAeQualifier: 12, strict: false }, replicas: 1, over: [ scada/iso-presentation ], listeners: [], traits: { summary: 'ISO 8650 association control, with authentication by password', scope: connection, protocol: acse } }
          - { version: 1, network: substation, host: scada, name: iso-presentation, layer: iso-presentation, ports: [ { name: upper, side: upper, service: iso-presentation, accessPoint: scada.iso-presentation }, { name: lower, side: lower, service: iso-session, accessPoint: scada.iso-session } ], config: { selector: '00000001', strict: false }, replicas: 1, over: [ scada/iso-session ], listeners: [], traits: { summary: 'ISO 8823 presentation protocol: the kernel in normal mode, with negotiation of contexts', scope: connection, protocol: pres } }
          - { version: 1, network: substation, host: scada, name: iso-session, layer: iso-session, ports: [ { name: upper, side: upper, service: iso-session, accessPoint: scada.iso-session }, { name: lower, side: lower, service: transport, accessPoint: scada.transport } ], config: { tsap: '0001', selector: '0001', strict: false, tsduSize: 0, maxSsduSize: 4194304, timeout: 30000 }, replicas: 1, over: [ scada/transport ], listeners: [], traits: { summary: 'ISO 8327 session protocol: the kernel, duplex or half-duplex, with segmenting', scope: connection, protocol: ses } }
          - { version: 1, network: substation, host: scada, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: scada.transport }, { name: lower, side: lower, service: datagram, accessPoint: scada.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ scada/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: substation, host: scada, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: scada.clnp }, { name: link, side: lower, service: link, accessPoint: scada.link } ], config: { host: scada, address: 49.0001.0000.0000.0001.21, peers: [ { name: ied, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ scada/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ ied ] } }
          - { version: 1, network: substation, host: scada, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: scada.link }, { name: lower, side: lower, service: physical, accessPoint: lan.scada-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - {
              version: 1,
              network: substation,
              host: ied,
              name: mms,
              layer: mms,
              ports: [ { name: upper, side: upper, service: mms, accessPoint: ied.mms, vacant: true }, { name: lower, side: lower, service: acse, accessPoint: ied.acse } ],
              config:
                {
                  timeout: 10000,
                  pduSize: 65000,
                  strict: false,
                  device:
                    {
                      identity: { vendor: Septet, model: Feeder bay, revision: '1.0' },
                      values: [ [ Bay1/LLN0$DC$NamPlt$vendor, Septet ], [ Bay1/LLN0$DC$NamPlt$d, Feeder 1 ], [ Bay1/MMXU1$MX$Hz$mag$f, '49.98' ], [ Bay1/MMXU1$MX$TotW$mag$f, '1250.5' ], [ Bay1/XCBR1$ST$Pos$stVal, '10' ], [ Bay1/XCBR1$ST$OpCnt$stVal, '17' ], [ Bay1/PTOC1$SP$StrVal$setMag$f, '400' ], [ Bay1/PTOC1$SP$OpDlTmms$setVal, '250' ] ],
                      readOnly: [ Bay1/LLN0$DC$NamPlt$vendor ],
                      lists: [ [ Bay1/LLN0$Measurements, [ Bay1/MMXU1$MX$Hz, Bay1/MMXU1$MX$TotW ] ], [ Bay1/LLN0$Events, [ Bay1/XCBR1$ST$Pos ] ] ],
                      controls: [ Bay1/LLN0$RP$Measurements01, Bay1/LLN0$RP$Measurements02, Bay1/LLN0$RP$Events01, Bay1/LLN0$BR$Events01 ],
                      files:
                        [
                          [
                              events.txt,
                              'Breaker closed

                                '
                            ]
                        ],
                      layouts: [ [ [ vendor, visibleString, -255 ], [ d, visibleString, -255 ] ], [ [ NamPlt, structure, 0, 0 ] ], [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ Resv, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Measurements ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100010' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 8 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '5000' ], [ GI, boolean, 0 ] ], [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ Resv, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Events ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100010' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 8 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '0' ], [ GI, boolean, 0 ] ], [ [ Measurements01, structure, 0, 2 ], [ Measurements02, structure, 0, 2 ], [ Events01, structure, 0, 3 ] ], [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Events ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100110' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 16 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '0' ], [ GI, boolean, 0 ], [ PurgeBuf, boolean, 0 ], [ EntryID, octetString, 8 ], [ TimeofEntry, binaryTime, 6 ] ], [ [ Events01, structure, 0, 5 ] ], [ [ DC, structure, 0, 1 ], [ RP, structure, 0, 4 ], [ BR, structure, 0, 6 ] ], [ [ f, float32, 0 ] ], [ [ mag, structure, 0, 8 ], [ q, bitString, 13 ], [ t, utcTime, 0 ] ], [ [ Hz, structure, 0, 9 ], [ TotW, structure, 0, 9 ] ], [ [ MX, structure, 0, 10 ] ], [ [ stVal, bitString, 2 ], [ q, bitString, 13 ], [ t, utcTime, 0 ] ], [ [ stVal, integer, 32 ] ], [ [ Pos, structure, 0, 12 ], [ OpCnt, structure, 0, 13 ] ], [ [ ST, structure, 0, 14 ] ], [ [ setMag, structure, 0, 8 ] ], [ [ setVal, integer, 32 ] ], [ [ StrVal, structure, 0, 16 ], [ OpDlTmms, structure, 0, 17 ] ], [ [ SP, structure, 0, 18 ] ], [ [ LLN0, structure, 0, 7 ], [ MMXU1, structure, 0, 11 ], [ XCBR1, structure, 0, 15 ], [ PTOC1, structure, 0, 19 ] ], [ [ Bay1, structure, 0, 20 ] ] ]
                    }
                },
              replicas: 1,
              over: [ ied/acse ],
              listeners: [],
              traits: { summary: 'ISO 9506 MMS as IEC 61850 uses it: a client, and a test device', scope: partitioned, protocol: mms }
            }
          - { version: 1, network: substation, host: ied, name: acse, layer: acse, ports: [ { name: upper, side: upper, service: acse, accessPoint: ied.acse }, { name: lower, side: lower, service: iso-presentation, accessPoint: ied.iso-presentation } ], config: { apTitle: 1.1.1.999.1, aeQualifier: 12, callingApTitle: 1.1.1.999, callingAeQualifier: 12, strict: false }, replicas: 1, over: [ ied/iso-presentation ], listeners: [], traits: { summary: 'ISO 8650 association control, with authentication by password', scope: connection, protocol: acse } }
          - { version: 1, network: substation, host: ied, name: iso-presentation, layer: iso-presentation, ports: [ { name: upper, side: upper, service: iso-presentation, accessPoint: ied.iso-presentation }, { name: lower, side: lower, service: iso-session, accessPoint: ied.iso-session } ], config: { selector: '00000001', strict: false }, replicas: 1, over: [ ied/iso-session ], listeners: [], traits: { summary: 'ISO 8823 presentation protocol: the kernel in normal mode, with negotiation of contexts', scope: connection, protocol: pres } }
          - { version: 1, network: substation, host: ied, name: iso-session, layer: iso-session, ports: [ { name: upper, side: upper, service: iso-session, accessPoint: ied.iso-session }, { name: lower, side: lower, service: transport, accessPoint: ied.transport } ], config: { tsap: '0001', selector: '0001', strict: false, tsduSize: 0, maxSsduSize: 4194304, timeout: 30000 }, replicas: 1, over: [ ied/transport ], listeners: [], traits: { summary: 'ISO 8327 session protocol: the kernel, duplex or half-duplex, with segmenting', scope: connection, protocol: ses } }
          - { version: 1, network: substation, host: ied, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: ied.transport }, { name: lower, side: lower, service: datagram, accessPoint: ied.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ ied/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: substation, host: ied, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: ied.clnp }, { name: link, side: lower, service: link, accessPoint: ied.link } ], config: { host: ied, address: 49.0001.0000.0000.0002.21, peers: [ { name: scada, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ ied/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ scada ] } }
          - { version: 1, network: substation, host: ied, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: ied.link }, { name: lower, side: lower, service: physical, accessPoint: lan.ied-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: substation, host: lan, name: medium, layer: medium, ports: [ { name: scada-link, side: upper, service: physical, accessPoint: lan.scada-link }, { name: ied-link, side: upper, service: physical, accessPoint: lan.ied-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
      listen: { host: 0.0.0.0, port: 8080 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: septet-console, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: septet-console } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: septet-console }
      annotations: { septet/plan: hash-19a4c583 }
    spec:
      containers:
        - name: service
          env: [ { name: TMPDIR, value: /dev/shm } ]
          ports: [ { name: http, containerPort: 8080, protocol: TCP } ]
          lifecycle: { preStop: { sleep: { seconds: 5 } } }
      volumes: [ { name: plan, configMap: { name: septet-console } } ]
---
apiVersion: v1
kind: Service
metadata: { name: septet-console }
spec:
  selector: { app.kubernetes.io/name: septet-console }
  ports: [ { name: http, port: 8080, protocol: TCP } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-console }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: septet-console } }
  policyTypes: [ Ingress ]
  ingress: [ { ports: [ { port: 8080, protocol: TCP } ] } ]
