<protocol version="1">
  <controller id="S0">
    <input>healthy(G1)</input>
    <input>healthy(G2)</input>
    <set id="GC1">healthy(G1)</set>
    <set id="GC2">healthy(G2)</set>
    <set id="TIE">healthy(G1) xor healthy(G2)</set>
    <interlock closes="GC1 GC2 TIE" after="GC1 GC2 TIE"/>
  </controller>
</protocol>
