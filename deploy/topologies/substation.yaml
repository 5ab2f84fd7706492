version: 1
name: substation
description: A control centre that reads an IEC 61850 test device by MMS, over ISO's upper layers and class 4 on a LAN.

hosts:
  scada:
    stack: [mms, acse, iso-presentation, iso-session, transport, clnp, { layer: link, over: lan }]
  ied:
    stack:
      - layer: mms
        # Or "model: bay.icd", for an SCL file or a YAML file beside this one.
        device:
          vendor: Septet
          model: Feeder bay
          revision: '1.0'
          variables:
            Bay1/LLN0$DC$NamPlt$vendor: visible-string(255) = Septet
            Bay1/LLN0$DC$NamPlt$d: visible-string(255) = Feeder 1
            Bay1/MMXU1$MX$Hz$mag$f: float32 = 49.98
            Bay1/MMXU1$MX$Hz$q: bit-string(13)
            Bay1/MMXU1$MX$Hz$t: utc-time
            Bay1/MMXU1$MX$TotW$mag$f: float32 = 1250.5
            Bay1/MMXU1$MX$TotW$q: bit-string(13)
            Bay1/MMXU1$MX$TotW$t: utc-time
            Bay1/XCBR1$ST$Pos$stVal: bit-string(2) = 10 # closed; 01 is open
            Bay1/XCBR1$ST$Pos$q: bit-string(13)
            Bay1/XCBR1$ST$Pos$t: utc-time
            Bay1/XCBR1$ST$OpCnt$stVal: int32 = 17
            Bay1/PTOC1$SP$StrVal$setMag$f: float32 = 400
            Bay1/PTOC1$SP$OpDlTmms$setVal: int32 = 250
          readOnly: [Bay1/LLN0$DC$NamPlt$vendor]
          lists:
            Bay1/LLN0$Measurements: [Bay1/MMXU1$MX$Hz, Bay1/MMXU1$MX$TotW]
            Bay1/LLN0$Events: [Bay1/XCBR1$ST$Pos]
          reports:
            Bay1/LLN0$RP$Measurements01: { list: Bay1/LLN0$Measurements, period: 5000 }
            Bay1/LLN0$RP$Measurements02: { list: Bay1/LLN0$Measurements, period: 5000 }
            Bay1/LLN0$RP$Events01: { list: Bay1/LLN0$Events }
            Bay1/LLN0$BR$Events01: { list: Bay1/LLN0$Events }
          files:
            events.txt: |
              Breaker closed
      - acse # "password: …" asks every client for it
      - iso-presentation
      - iso-session
      - transport
      - clnp
      - { layer: link, over: lan }

media:
  lan: {} # try "loss: 5%"
