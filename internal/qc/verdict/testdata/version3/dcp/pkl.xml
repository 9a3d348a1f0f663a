<?xml version="1.0" encoding="UTF-8"?>
<PackingList xmlns="http://www.smpte-ra.org/schemas/429-8/2007/PKL"><Id>urn:uuid:3e3dca77-f645-5814-b2a8-52c1d5d4afc0</Id><IssueDate>2026-01-01T00:00:00+00:00</IssueDate><Issuer>RPL Editor</Issuer><Creator>RPL Editor</Creator>
  <AssetList>
    <Asset><Id>urn:uuid:d13f6086-df78-5bf2-9f0a-8dd427b6b2c9</Id><Hash>fGOG1uPHYrI2DGCmHyBxfO3JJnQ=</Hash><Size>985</Size><Type>text/xml</Type></Asset>
    <Asset><Id>urn:uuid:3fe849f3-33cd-5d3e-8bd8-c048e26e6de9</Id><Hash>uVMATjDF0V2xoeyg7zQcOFS2qas=</Hash><Size>788</Size><Type>text/xml</Type></Asset>
    <Asset><Id>urn:uuid:7fb5cbb1-e23d-5170-b31f-5264622e701c</Id><Hash>1e49e6Sik9nZrCO/HCRulxyl7yI=</Hash><Size>2059</Size><Type>text/xml</Type></Asset>
  </AssetList>
</PackingList>
