# A small system: nocgen axi --config soc.yaml -o soc.v
name: soc
width: 64
address-width: 32
id-width: 4

managers:
  - name: cpu
  - name: dma
  - name: debug
    protocol: axi4-lite

subordinates:
  - name: ram
    base: 0x8000_0000
    size: 1G
  - name: rom
    base: 0
    size: 64K
  - name: uart
    protocol: axi4-lite
    base: 0x1000_0000
    size: 256
