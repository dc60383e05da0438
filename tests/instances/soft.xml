<?xml version="1.0" encoding="UTF-8"?>
<!-- Three rooms choose a heating level. The least cost is 2.75, at 2, 1 and 1. -->
<instance>
  <presentation name="Heating" maximize="false" format="XCSP 2.1_FRODO"/>
  <agents nbAgents="2">
    <agent name="East wing"/>
    <agent name="West wing"/>
  </agents>
  <domains nbDomains="1">
    <domain name="level" nbValues="3">0..2</domain>
  </domains>
  <variables nbVariables="3">
    <variable name="Hall" domain="level" agent="East wing"/>
    <variable name="Büro" domain="level" agent="West wing"/>
    <variable name="Store" domain="level"/>
  </variables>
  <relations nbRelations="3">
    <relation name="gap" arity="2" semantics="soft" defaultCost="infinity">0:0 0|1 1|2 2|1.5:0 1|1 0|1 2|2 1</relation>
    <relation name="comfort" arity="1" semantics="soft" defaultCost="9">0.25:2</relation>
    <relation name="load" arity="3" semantics="soft" defaultCost="4">1:2 1 1|0:0 0 0</relation>
  </relations>
  <constraints nbConstraints="4">
    <constraint name="C1" scope="Hall Büro" reference="gap"/>
    <constraint name="C2" scope="Büro Store" reference="gap"/>
    <constraint name="C3" scope="Hall" reference="comfort"/>
    <constraint name="C4" scope="Hall Büro Store" reference="load"/>
  </constraints>
</instance>
