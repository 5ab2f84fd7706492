version: 1
name: line-processor
description: An alpha and a graphics Line Processor, each on a 9600 baud line to an editor.

hosts:
  tenex-a:
    stack:
      - layer: line-processor-host
        text: [Point with the mouse., Type with the keyboard or the keyset.]
        over: line-a
  desk:
    stack:
      - { layer: line-processor, over: line-a }
  tenex-b:
    stack:
      - layer: line-processor-host
        text: [The left button draws on the tube., The right button lifts the pen.]
        over: line-b
  studio:
    stack:
      - { layer: line-processor, model: graphics, over: line-b }

lines:
  line-a: { bitRate: 9600 }
  line-b: { bitRate: 9600 }
