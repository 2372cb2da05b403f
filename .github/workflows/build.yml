      - run: python packaging/dev.py test --built
      - name: Pack the single file, as an upload drops the permission to run it
        if: runner.os != 'Windows'
        run: tar -czf dist/single-file.tar.gz -C dist bigint-calculator
      - uses: actions/upload-artifact@v6
        with:
          name: bigint-calculator-${{ matrix.os }}
          if-no-files-found: error
          path: |
            dist/bigint-calculator.exe
            dist/*.tar.gz
            dist/*.zip
